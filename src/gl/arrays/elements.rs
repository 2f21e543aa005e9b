//! Which elements of the arrays a draw takes, and in what order.

use std::ops::Range;

gl_enum!(pub enum IndexType: "a type of index" {
    GL_UNSIGNED_BYTE => Byte, GL_UNSIGNED_SHORT => Short, GL_UNSIGNED_INT => Int,
});

impl IndexType {
    pub fn byte_count(self) -> usize {
        1 << self as usize
    }
}

/// The numbers of the elements to fetch.
pub struct Selection<'a> {
    pub numbers: &'a [u32],
    pub lowest: u32,
    pub highest: u32,
}

impl<'a> Selection<'a> {
    /// There must be at least one number.
    pub fn new(numbers: &'a [u32]) -> Self {
        let widen = |(lowest, highest): (u32, u32), &number: &u32| (lowest.min(number), highest.max(number));
        let (lowest, highest) = numbers.iter().fold((u32::MAX, 0), widen);
        Self { numbers, lowest, highest }
    }
}

pub enum Elements<'a> {
    Consecutive(Range<u32>),
    Indexed(IndexType, &'a [u8]),
}

impl Elements<'_> {
    pub fn count(&self) -> usize {
        match self {
            Self::Consecutive(range) => range.len(),
            Self::Indexed(index_type, bytes) => bytes.len() / index_type.byte_count(),
        }
    }

    /// [`Self::read`] for at least one place.
    pub fn select<'a>(&self, places: Range<usize>, numbers: &'a mut Vec<u32>) -> Selection<'a> {
        self.read(places, numbers);
        match self {
            Self::Consecutive(_) => Selection { lowest: numbers[0], highest: numbers[numbers.len() - 1], numbers },
            Self::Indexed(..) => Selection::new(numbers),
        }
    }

    /// Replaces `numbers` with those of the elements at these places in the order.
    pub fn read(&self, places: Range<usize>, numbers: &mut Vec<u32>) {
        numbers.clear();
        match *self {
            Self::Consecutive(Range { start, .. }) => {
                numbers.extend(start + places.start as u32..start + places.end as u32);
            }
            Self::Indexed(IndexType::Byte, bytes) => numbers.extend(bytes[places].iter().copied().map(u32::from)),
            Self::Indexed(IndexType::Short, bytes) => {
                numbers.extend(bytes.as_chunks().0[places].iter().map(|&index| u32::from(u16::from_ne_bytes(index))));
            }
            Self::Indexed(IndexType::Int, bytes) => {
                numbers.extend(bytes.as_chunks().0[places].iter().copied().map(u32::from_ne_bytes));
            }
        }
    }
}
