// Two-relaxation-time collision with Guo's forcing, for the incompressible equilibrium. With equal rates it is BGK.
// INERTIA weighs the terms quadratic in u: 1/S keeps the true Reynolds number under time compression.

struct Moments {
  // The density less one, summed from the shifted populations and never formed by subtraction.
  excess: f32,
  momentum: vec3f,
}

fn momentsOf(f: array<f32, 19>) -> Moments {
  var excess = f[0];
  var momentum = vec3f();
  for (var i = 1; i < 19; i += 2) {
    excess += f[i] + f[i + 1];
    momentum += vec3f(C[i]) * (f[i] - f[i + 1]);
  }
  return Moments(excess, momentum);
}

// The part of the equilibrium that carries momentum with the flow, over the weight.
fn convected(i: i32, u: vec3f) -> f32 {
  let c = vec3f(C[i]);
  return INERTIA * (4.5 * dot(c, u) * dot(c, u) - 1.5 * dot(u, u));
}

// What the collision adds to the part of population i that is even in c: the equilibrium's share and the force's.
fn evenGain(i: i32, excess: f32, u: vec3f, force: vec3f) -> f32 {
  let c = vec3f(C[i]);
  let equilibrium = excess + convected(i, u);
  let source = INERTIA * (9.0 * dot(c, u) * dot(c, force) - 3.0 * dot(u, force));
  // The weight and the rate make one constant, which f32 can then hold exactly. See exactViscosity.
  return weight(i) * OMEGA_EVEN * equilibrium + weight(i) * (1.0 - 0.5 * OMEGA_EVEN) * source;
}

fn collide(f: array<f32, 19>, moments: Moments, u: vec3f, force: vec3f) -> array<f32, 19> {
  // Equal to ω u + (1 - ω/2) F.
  let oddDrive = OMEGA_ODD * moments.momentum + force;
  var after: array<f32, 19>;
  after[0] = (1.0 - OMEGA_EVEN) * f[0] + evenGain(0, moments.excess, u, force);
  for (var i = 1; i < 19; i += 2) {
    let even = 0.5 * (1.0 - OMEGA_EVEN) * (f[i] + f[i + 1]) + evenGain(i, moments.excess, u, force);
    let odd = 0.5 * (1.0 - OMEGA_ODD) * (f[i] - f[i + 1]) + dot(vec3f(C[i]), 3.0 * weight(i) * oddDrive);
    after[i] = even + odd;
    after[i + 1] = even - odd;
  }
  return after;
}
