// The energy of a cell: its total, five of its terms, and the invariant that K24 multiplies.

fn anchoringEnergy(walls: array<vec3f, 6>) -> f32 {
  var energy = 0.0;
  for (var face = 0; face < 6; face++) {
    if outside(TOWARDS[face]) {
      energy += surfaceEnergy(face, face, walls[face]);
    } else if isSolid(TOWARDS[face]) {
      energy += surfaceEnergy(solidsBeyond(face), face, walls[face]);
    }
  }
  return energy;
}

fn fieldEnergy(n: vec3f) -> f32 {
  var energy = -0.5 * dot(n, aligningField(n));
  if POTENTIAL >= 0 {
    // At a fixed voltage the field itself changes with the director, so its isotropic part counts too.
    energy -= 0.5 * ISOTROPIC_COUPLING * dot(electricField(), electricField());
  }
  return energy;
}

fn measureEnergy() {
  let n = loadVector(DIRECTOR, HERE);
  let walls = wallDirectors(n);
  let links = linkDerivatives(DIRECTOR, walls);
  let gradient = centralGradient(links);
  let divergence = trace(gradient);
  let twisting = dot(n, curlOf(gradient)) + CHIRALITY;
  let bending = cross(n, curlOf(gradient));
  let saddle = divergence * divergence - trace(gradient * gradient);

  // What the links see of |∇n|² and central differences miss. It vanishes with the square of the spacing.
  var unresolved = 0.0;
  for (var b = 0; b < 3; b++) {
    let curvature = 0.5 * (links[2 * b] + links[2 * b + 1]);
    unresolved += dot(curvature, curvature);
  }
  // A link that a solid cuts counts with its own length, and not with half a cell.
  for (var face = 0; face < 6; face++) {
    unresolved += (wallDistance(face) - 0.5) * dot(links[face], links[face]);
  }
  let terms = array(
    0.5 * K11 * divergence * divergence,
    0.5 * K22 * twisting * twisting,
    0.5 * K33 * dot(bending, bending),
    fieldEnergy(n),
    anchoringEnergy(walls),
  );
  var total = 0.5 * K22 * unresolved - 0.5 * K24 * saddle;
  for (var term = 0; term < 5; term++) {
    total += terms[term];
    store(ENERGY + 1 + term, HERE, terms[term]);
  }
  store(ENERGY, HERE, total);
  store(ENERGY + 6, HERE, saddle);
}
