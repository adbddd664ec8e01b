// Tests of the mask that a comparison gives. They avoid v128.any_true, which on ARM64 overwrote its argument in
// WebKit until October 2023 (WebKit bug 258302).

export function inEitherLane(mask: v128): bool {
  return (i32x4.extract_lane(mask, 0) | i32x4.extract_lane(mask, 2)) !== 0;
}

export function inBothLanes(mask: v128): bool {
  return (i32x4.extract_lane(mask, 0) & i32x4.extract_lane(mask, 2)) !== 0;
}
