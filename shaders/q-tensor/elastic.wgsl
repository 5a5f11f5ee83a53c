// The terms of the free energy in the gradient g, where g[k] = ∂_k Q:
//   ½ (L1 ∂_k Q_ij ∂_k Q_ij + L2 ∂_j Q_ij ∂_k Q_ik + L3 ∂_k Q_ij ∂_j Q_ik + L4 Q_kl ∂_k Q_ij ∂_l Q_ij)
//   + 2 q0 (L1 Q - L4 Q²) : ∇×Q - E · (ξ1 + ξ2 Q) ∇·Q.
// A flux is the derivative of this by g[k].

fn divergenceOf(g: array<mat3x3f, 3>) -> vec3f {
  return g[0][0] + g[1][1] + g[2][2];
}

fn curlOfTensor(g: array<mat3x3f, 3>) -> mat3x3f {
  var curl: mat3x3f;
  for (var j = 0; j < 3; j++) {
    curl[j] = curlOf(mat3x3f(g[0][j], g[1][j], g[2][j]));
  }
  return curl;
}

fn polarisation(q: mat3x3f, g: array<mat3x3f, 3>) -> vec3f {
  return (FLEXO1 * UNIT + FLEXO2 * q) * divergenceOf(g);
}

// From the terms quadratic in the gradient.
fn elasticFlux(q: mat3x3f, g: array<mat3x3f, 3>, k: i32) -> mat3x3f {
  return L1 * g[k]
    + deviator(L2 * outer(divergenceOf(g), UNIT[k]) + L3 * mat3x3f(g[0][k], g[1][k], g[2][k]))
    + L4 * q[k].x * g[0] + L4 * q[k].y * g[1] + L4 * q[k].z * g[2];
}

// The part of that which a slope along k itself gives.
fn alongFlux(q: mat3x3f, slope: mat3x3f, k: i32) -> mat3x3f {
  var g: array<mat3x3f, 3>;
  g[k] = slope;
  return elasticFlux(q, g, k);
}

fn chiralFlux(q: mat3x3f, k: i32) -> mat3x3f {
  let r = 2.0 * CHIRALITY * L1 * q - 2.0 * CHIRALITY * L4 * (q * q);
  return deviator(mat3x3f(cross(r[0], UNIT[k]), cross(r[1], UNIT[k]), cross(r[2], UNIT[k])));
}

// All of the flux that does not depend on the slope along k.
fn crossFlux(q: mat3x3f, g: array<mat3x3f, 3>, electric: vec3f, k: i32) -> mat3x3f {
  var others = g;
  others[k] = mat3x3f();
  let flexoelectric = deviator(outer((FLEXO1 * UNIT + FLEXO2 * q) * electric, UNIT[k]));
  return elasticFlux(q, others, k) + chiralFlux(q, k) - flexoelectric;
}

// Minus the derivative by Q itself. `kinks[k]` is half the jump of the slope along k across the cell.
fn gradientField(q: mat3x3f, g: array<mat3x3f, 3>, kinks: array<mat3x3f, 3>, electric: vec3f) -> mat3x3f {
  var products: mat3x3f;
  for (var k = 0; k < 3; k++) {
    products[k] = vec3f(contract(g[0], g[k]), contract(g[1], g[k]), contract(g[2], g[k]));
    products[k] += contract(kinks[k], kinks[k]) * UNIT[k];
  }
  let curl = deviator(curlOfTensor(g));
  return FLEXO2 * deviator(outer(electric, divergenceOf(g)))
    - 0.5 * L4 * traceless(products)
    - 2.0 * CHIRALITY * L1 * curl + 4.0 * CHIRALITY * L4 * deviator(q * curl);
}
