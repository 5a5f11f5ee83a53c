// Vectors, tensors and neighbours, on top of the backend's accessors. A field is named by its first channel.

const HERE = vec3i(0, 0, 0);
const UNIT = mat3x3f(vec3f(1.0, 0.0, 0.0), vec3f(0.0, 1.0, 0.0), vec3f(0.0, 0.0, 1.0));

// The six faces of a cell, and of the box, in the order -x, +x, -y, +y, -z, +z.
const TOWARDS = array(vec3i(-1, 0, 0), vec3i(1, 0, 0), vec3i(0, -1, 0), vec3i(0, 1, 0), vec3i(0, 0, -1), vec3i(0, 0, 1));

fn axisOf(face: i32) -> i32 {
  return face / 2;
}

fn sideOf(face: i32) -> f32 {
  return f32(2 * (face % 2) - 1);
}

// There is no fluid at this offset.
fn blocked(offset: vec3i) -> bool {
  return outside(offset) || isSolid(offset);
}

fn loadVector(field: i32, offset: vec3i) -> vec3f {
  return vec3f(load(field, offset), load(field + 1, offset), load(field + 2, offset));
}

// A neighbour's vector, or the cell's own where there is no fluid.
fn loadMirrored(field: i32, offset: vec3i) -> vec3f {
  return select(loadVector(field, offset), loadVector(field, HERE), blocked(offset));
}

fn storeVector(field: i32, value: vec3f) {
  for (var a = 0; a < 3; a++) {
    store(field + a, HERE, value[a]);
  }
}

fn storeMatrix(field: i32, value: mat3x3f) {
  for (var b = 0; b < 3; b++) {
    storeVector(field + 3 * b, value[b]);
  }
}
