// Bulk alignment, magnetic and electric fields. Each adds -(W/2)(n·a)² to the energy density, for its own W and a.

fn electricField() -> vec3f {
  var field = UNIFORM_ELECTRIC_FIELD * parameter(ELECTRIC_LEVEL);
  if POTENTIAL >= 0 {
    field -= VOLTAGE * parameter(VOLTAGE_LEVEL) * potentialGradient(POTENTIAL, HERE);
  }
  return field;
}

fn aligningField(n: vec3f) -> vec3f {
  let magnetic = MAGNETIC_FIELD * parameter(MAGNETIC_LEVEL);
  let electric = electricField();
  return ALIGNMENT * parameter(ALIGNMENT_LEVEL) * dot(n, ALIGNMENT_AXIS) * ALIGNMENT_AXIS
    + DIAMAGNETIC_COUPLING * dot(n, magnetic) * magnetic
    + DIELECTRIC_COUPLING * dot(n, electric) * electric;
}

// The permittivity in units of ε⊥. Solids have no director, and so count as isotropic.
fn permittivityAt(offset: vec3i) -> mat3x3f {
  let n = loadVector(DIRECTOR, offset);
  return UNIT + RELATIVE_ANISOTROPY * outer(n, n);
}
