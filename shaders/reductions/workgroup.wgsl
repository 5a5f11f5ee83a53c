// The files in this folder are plain WGSL for the GPU alone. They do what a kernel cannot: combine the values of many cells.

const LANES = 64u;
var<workgroup> partial: array<vec2f, LANES>;

// The sum of x and the greatest y over a workgroup, in a fixed order. Only lane 0 gets it.
fn combined(lane: u32, value: vec2f) -> vec2f {
  partial[lane] = value;
  for (var half = LANES / 2u; half > 0u; half /= 2u) {
    workgroupBarrier();
    if lane < half {
      let other = partial[lane + half];
      partial[lane] = vec2f(partial[lane].x + other.x, max(partial[lane].y, other.y));
    }
  }
  return partial[lane];
}
