// The second half of the molecular field h = -δF/δn: the divergence of what the elastic stage stored, and the fields.

fn fluxAt(offset: vec3i, b: i32) -> vec3f {
  var flux = frankFlux(load(SPLAY_RESPONSE, offset), loadVector(CURL_RESPONSE, offset), b);
  if SADDLE != 0.0 {
    flux += loadVector(SADDLE_FLUX + 3 * b, offset);
  }
  return flux;
}

// Only the part perpendicular to n has a meaning.
fn molecularField(n: vec3f) -> vec3f {
  var difference = vec3f();
  for (var face = 0; face < 6; face++) {
    let b = axisOf(face);
    difference += sideOf(face) * select(fluxAt(TOWARDS[face], b), fluxAt(HERE, b), blocked(TOWARDS[face]));
  }
  return perpendicularTo(n, loadVector(LOCAL_FIELD, HERE) + 0.5 * difference + aligningField(n));
}
