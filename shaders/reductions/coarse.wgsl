// The three passes of a coarse solve: sums weighted by each node's hat, the matrix, and interpolation back to the cells.

@group(0) @binding(0) var<storage, read_write> data: array<f32>;
// The value at each node, and after those PARTS partial sums for each.
@group(0) @binding(1) var<storage, read_write> nodal: array<f32>;
@group(0) @binding(2) var<storage, read> matrix: array<f32>;

const COUNT = NODES.x * NODES.y * NODES.z;

fn unravel(index: u32, size: vec3u) -> vec3u {
  return vec3u(index % size.x, index / size.x % size.y, index / (size.x * size.y));
}

fn ravel(place: vec3u, size: vec3u) -> u32 {
  return place.x + size.x * (place.y + size.y * place.z);
}

// In intervals.
fn positionOf(cell: vec3u) -> vec3f {
  return (vec3f(cell) + 0.5) * vec3f(INTERVALS) / vec3f(SIZE);
}

fn hat(node: vec3u, cell: vec3u) -> f32 {
  let share = fract(positionOf(cell));
  let lower = vec3u(positionOf(cell));
  let along = select(vec3f(), 1.0 - share, lower == node) + select(vec3f(), share, (lower + 1u) % NODES == node);
  return along.x * along.y * along.z;
}

@compute @workgroup_size(LANES)
fn gather(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let node = unravel(group.x, NODES);
  // A window of cells that holds the whole hat, and wraps round the box.
  let window = min(SIZE, 2u * SIZE / INTERVALS + 2u);
  let first = (node + INTERVALS - 1u) * SIZE / INTERVALS;
  var own = 0.0;
  for (var at = group.y * LANES + lane; at < window.x * window.y * window.z; at += PARTS * LANES) {
    let cell = (first + unravel(at, window)) % SIZE;
    own += hat(node, cell) * data[FROM + ravel(cell, SIZE)];
  }
  let whole = combined(lane, vec2f(own, 0.0));
  if lane == 0u {
    nodal[COUNT + group.x * PARTS + group.y] = whole.x;
  }
}

@compute @workgroup_size(LANES)
fn multiply(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  var own = 0.0;
  for (var at = lane; at < COUNT * PARTS; at += LANES) {
    own += matrix[group.x * COUNT + at / PARTS] * nodal[COUNT + at];
  }
  let whole = combined(lane, vec2f(own, 0.0));
  if lane == 0u {
    nodal[group.x] = whole.x;
  }
}

@compute @workgroup_size(LANES)
fn spread(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * groups.x * LANES;
  if index >= SIZE.x * SIZE.y * SIZE.z {
    return;
  }
  let position = positionOf(unravel(index, SIZE));
  var value = 0.0;
  for (var corner = 0u; corner < 8u; corner++) {
    let side = unravel(corner, vec3u(2u));
    let along = select(1.0 - fract(position), fract(position), side == vec3u(1u));
    value += along.x * along.y * along.z * nodal[ravel((vec3u(position) + side) % NODES, NODES)];
  }
  data[TO + index] = value;
}
