// Workgroup (g, c) totals every GROUPS-th run of cells of the channel that starts at STARTS[c].

@group(0) @binding(0) var<storage, read_write> data: array<f32>;
@group(0) @binding(1) var<storage, read_write> totals: array<vec2f>;

@compute @workgroup_size(LANES)
fn total(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  var own = vec2f();
  for (var cell = group.x * LANES + lane; cell < CELLS; cell += GROUPS * LANES) {
    let value = data[STARTS[group.y] + cell];
    own = vec2f(own.x + value, max(own.y, value));
  }
  let whole = combined(lane, own);
  if lane == 0u {
    totals[SLOTS[group.y] * GROUPS + group.x] = whole;
  }
}
