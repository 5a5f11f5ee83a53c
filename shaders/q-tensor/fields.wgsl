// Bulk alignment, magnetic and electric fields. Each adds -(W/2) a·Qa to the energy density, for its own W and a.

// The potential is that of the electrodes, in proportion to the voltage, plus that which the polarisation induces.
fn electricField() -> vec3f {
  var field = UNIFORM_ELECTRIC_FIELD * parameter(ELECTRIC_LEVEL);
  if POTENTIAL >= 0 {
    field -= VOLTAGE * parameter(VOLTAGE_LEVEL) * potentialGradient(POTENTIAL, HERE);
  }
  if INDUCED >= 0 {
    field -= potentialGradient(INDUCED, HERE);
  }
  return field;
}

fn aligningField() -> mat3x3f {
  let magnetic = MAGNETIC_FIELD * parameter(MAGNETIC_LEVEL);
  let electric = electricField();
  return 0.5 * traceless(
    ALIGNMENT * parameter(ALIGNMENT_LEVEL) * outer(ALIGNMENT_AXIS, ALIGNMENT_AXIS)
      + DIAMAGNETIC_COUPLING * outer(magnetic, magnetic)
      + DIELECTRIC_COUPLING * outer(electric, electric)
  );
}

// In units of the liquid crystal's mean permittivity. Q is zero in solids.
fn permittivityAt(offset: vec3i) -> mat3x3f {
  var mean = 1.0;
  if MEAN_PERMITTIVITY >= 0 {
    mean = load(MEAN_PERMITTIVITY, offset);
  }
  return mean * UNIT + DIELECTRIC_COUPLING / ISOTROPIC_COUPLING * loadTensor(ORDER, offset);
}
