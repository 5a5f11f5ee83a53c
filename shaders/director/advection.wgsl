// ∇n for advection: fourth order, since at second order a small soliton lags behind the flow. Second order near walls.
fn advectedGradient(field: i32) -> mat3x3f {
  var gradient: mat3x3f;
  for (var b = 0; b < 3; b++) {
    let ahead = TOWARDS[2 * b + 1];
    let near = loadMirrored(field, ahead) - loadMirrored(field, -ahead);
    let far = loadVector(field, 2 * ahead) - loadVector(field, -2 * ahead);
    let cramped = blocked(ahead) || blocked(-ahead) || blocked(2 * ahead) || blocked(-2 * ahead);
    gradient[b] = select(2.0 / 3.0 * near - far / 12.0, 0.5 * near, cramped);
  }
  return gradient;
}
