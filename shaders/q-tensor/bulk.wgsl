// The Landau expansion in the invariants of Q.

fn bulkEnergy(q: mat3x3f) -> f32 {
  let square = contract(q, q);
  let cube = contract(q * q, q);
  return LANDAU_A / 2.0 * square - LANDAU_B / 3.0 * cube + LANDAU_C / 4.0 * square * square + LANDAU_E * cube * cube;
}

fn bulkField(q: mat3x3f) -> mat3x3f {
  let squared = q * q;
  return (LANDAU_B - 6.0 * LANDAU_E * contract(squared, q)) * traceless(squared) - (LANDAU_A + LANDAU_C * trace(squared)) * q;
}
