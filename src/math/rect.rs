//! Rectangles of pixels in window coordinates, where y points up.

use std::ops::Range;

/// Holds `left..right` by `bottom..top`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub left: i32,
    pub bottom: i32,
    pub right: i32,
    pub top: i32,
}

impl Rect {
    pub const fn new(left: i32, bottom: i32, width: i32, height: i32) -> Self {
        Self { left, bottom, right: left.saturating_add(width), top: bottom.saturating_add(height) }
    }

    pub const fn of_size(width: i32, height: i32) -> Self {
        Self::new(0, 0, width, height)
    }

    pub fn width(self) -> i32 {
        self.right.saturating_sub(self.left).max(0)
    }

    pub fn height(self) -> i32 {
        self.top.saturating_sub(self.bottom).max(0)
    }

    pub fn columns(self) -> Range<i32> {
        self.left..self.right
    }

    pub fn rows(self) -> Range<i32> {
        self.bottom..self.top
    }

    pub fn is_empty(self) -> bool {
        (self.left >= self.right) | (self.bottom >= self.top)
    }

    pub fn contains(self, other: Self) -> bool {
        self.intersection(other) == other
    }

    pub fn intersection(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            bottom: self.bottom.max(other.bottom),
            right: self.right.min(other.right),
            top: self.top.min(other.top),
        }
    }

    pub fn area(self) -> usize {
        self.width() as usize * self.height() as usize
    }

    /// The least rectangle that holds both.
    pub fn around(self, other: Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Self {
                left: self.left.min(other.left),
                bottom: self.bottom.min(other.bottom),
                right: self.right.max(other.right),
                top: self.top.max(other.top),
            },
        }
    }

    /// The same rectangle in coordinates that start at `origin`.
    pub fn relative_to(self, [x, y]: [i32; 2]) -> Self {
        Self { left: self.left - x, bottom: self.bottom - y, right: self.right - x, top: self.top - y }
    }

    /// Cuts the rectangle at every row that is a multiple of `1 << shift`.
    pub fn strips(self, shift: u32) -> impl Iterator<Item = Self> {
        let rows = if self.is_empty() { 0..0 } else { self.cells(shift).rows() };
        rows.map(move |row| self.intersection(Self { bottom: row << shift, top: (row + 1) << shift, ..self }))
    }

    /// The cells of a grid of `1 << shift` pixels that this rectangle, which must not be empty, touches.
    pub fn cells(self, shift: u32) -> Self {
        Self {
            left: self.left >> shift,
            bottom: self.bottom >> shift,
            right: ((self.right - 1) >> shift) + 1,
            top: ((self.top - 1) >> shift) + 1,
        }
    }
}
