// The first half of the molecular field: all that follows from the director at a cell and its six neighbours.

fn wallDirectors(n: vec3f) -> array<vec3f, 6> {
  var walls: array<vec3f, 6>;
  for (var face = 0; face < 6; face++) {
    walls[face] = n;
    if outside(TOWARDS[face]) {
      walls[face] = wallDirector(face, face, n);
    } else if isSolid(TOWARDS[face]) {
      walls[face] = wallDirector(solidsBeyond(face), face, n);
    }
  }
  return walls;
}

fn linkDerivatives(field: i32, walls: array<vec3f, 6>) -> array<vec3f, 6> {
  let n = loadVector(field, HERE);
  var links: array<vec3f, 6>;
  for (var face = 0; face < 6; face++) {
    links[face] = select(loadVector(field, TOWARDS[face]) - n, 1.0 / wallDistance(face) * (walls[face] - n), blocked(TOWARDS[face]));
  }
  return links;
}

fn relaxedWallDirectors(field: i32) -> array<vec3f, 6> {
  let n = loadVector(field, HERE);
  var walls = wallDirectors(n);
  for (var iteration = 0; iteration < WALL_ITERATIONS; iteration++) {
    let links = linkDerivatives(field, walls);
    let gradient = centralGradient(links);
    for (var face = 0; face < 6; face++) {
      if WALL_DIRECTOR[face] >= 0 && blocked(TOWARDS[face]) {
        let torque = -K22 * links[face] - sideOf(face) * wholeFlux(n, gradient, axisOf(face));
        if outside(TOWARDS[face]) {
          walls[face] = relaxWallDirector(face, face, n, walls[face], torque);
        } else if isSolid(TOWARDS[face]) {
          walls[face] = relaxWallDirector(solidsBeyond(face), face, n, walls[face], torque);
        }
      }
    }
  }
  for (var face = 0; face < 6; face++) {
    if WALL_DIRECTOR[face] >= 0 && blocked(TOWARDS[face]) {
      storeVector(WALL_DIRECTOR[face], walls[face]);
    }
  }
  return walls;
}

// The molecular field takes a cell's own flux for that through a wall. A mirror's has no derivative across the wall.
fn mirrorCorrection(n: vec3f, gradient: mat3x3f) -> vec3f {
  var correction = vec3f();
  for (var face = 0; face < 6; face++) {
    let b = axisOf(face);
    let beyondBox = outside(TOWARDS[face]);
    if (beyondBox && mirrors(face, face)) || (!beyondBox && isSolid(TOWARDS[face]) && mirrors(solidsBeyond(face), face)) {
      var along = gradient;
      along[b] = vec3f();
      correction += sideOf(face) * (wholeFlux(n, along, b) - wholeFlux(n, gradient, b));
    }
  }
  return correction;
}

fn elasticStage(field: i32) {
  let links = linkDerivatives(field, relaxedWallDirectors(field));
  let gradient = centralGradient(links);
  let n = loadVector(field, HERE);
  let response = frankResponse(n, gradient);
  let laplacian = (links[0] + links[1]) + (links[2] + links[3]) + (links[4] + links[5]);
  storeVector(LOCAL_FIELD, K22 * laplacian - response.director + mirrorCorrection(n, gradient));
  store(SPLAY_RESPONSE, HERE, response.splay);
  storeVector(CURL_RESPONSE, response.curl);
  if SADDLE != 0.0 {
    storeMatrix(SADDLE_FLUX, saddleFlux(gradient));
  }
}

fn elasticStageOfDirector() {
  elasticStage(DIRECTOR);
}

fn elasticStageOfPrediction() {
  elasticStage(PREDICTION);
}
