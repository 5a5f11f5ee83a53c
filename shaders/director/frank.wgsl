// The Frank energy, split so that its stiff part has a compact stencil:
//
//   f = K22/2 |∇n|² + f',
//   f' = (K11 - K22)/2 (∇·n)² + (K33 - K22)/2 |n×∇×n|² + K22 q n·∇×n + K22 q²/2 + κ/2 [(∇·n)² - ∂_a n_b ∂_b n_a].
//
// The first term is summed over the six links of a cell, and f' uses central differences. The molecular field is the
// exact derivative of that sum. The last term, with κ = K22 - K24, acts only at surfaces; SADDLE is κ, or 0 if none needs it.

// The derivatives of f' by ∇·n, by ∇×n and by n.
struct FrankResponse {
  splay: f32,
  curl: vec3f,
  director: vec3f,
}

fn frankResponse(n: vec3f, gradient: mat3x3f) -> FrankResponse {
  let curl = curlOf(gradient);
  let twistTerm = K22 * CHIRALITY - (K33 - K22) * dot(n, curl);
  return FrankResponse((K11 - K22) * trace(gradient), (K33 - K22) * curl + twistTerm * n, twistTerm * curl);
}

// The derivative of f' by ∂_b n, without the saddle term.
fn frankFlux(splay: f32, curl: vec3f, b: i32) -> vec3f {
  return splay * UNIT[b] + cross(curl, UNIT[b]);
}

fn saddleFlux(gradient: mat3x3f) -> mat3x3f {
  return SADDLE * (trace(gradient) * UNIT - transpose(gradient));
}

fn wholeFlux(n: vec3f, gradient: mat3x3f, b: i32) -> vec3f {
  let response = frankResponse(n, gradient);
  return frankFlux(response.splay, response.curl, b) + saddleFlux(gradient)[b];
}

// `links` holds the derivative of n outwards through each face of the cell.
fn centralGradient(links: array<vec3f, 6>) -> mat3x3f {
  return 0.5 * mat3x3f(links[1] - links[0], links[3] - links[2], links[5] - links[4]);
}
