"""What all widgets draw with: styled lines, bars, canvases, frames and themes."""
