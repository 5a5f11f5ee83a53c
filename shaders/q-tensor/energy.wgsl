// The discrete energy of a cell is the mean of the density over its eight corners, each with its one-sided slopes.
// Stores the bulk, elastic, field and surface terms.
fn measureEnergy() {
  let q = loadTensor(ORDER, HERE);
  let g = gradientOf(ORDER);
  let kinks = kinksOf(ORDER);
  var elastic = 0.0;
  for (var k = 0; k < 3; k++) {
    elastic += contract(g[k], 0.5 * elasticFlux(q, g, k) + chiralFlux(q, k));
    elastic += 0.5 * contract(kinks[k], alongFlux(q, kinks[k], k));
  }
  let electric = electricField();
  var field = -contract(aligningField(), q) - dot(electric, polarisation(q, g));
  if POTENTIAL >= 0 {
    field -= 0.5 * ISOTROPIC_COUPLING * dot(electric, electric);
  }
  var surface = 0.0;
  for (var face = 0; face < 6; face++) {
    if outside(TOWARDS[face]) {
      surface += wallEnergy(face, face);
    } else if meetsSolid(face) {
      surface += wallEnergy(solidsBeyond(face), face);
      // The link counts with its own length, and not with half a cell.
      elastic += 0.25 * (steepening(face) - 1.0) * contract(link(ORDER, face), alongFlux(q, link(ORDER, face), axisOf(face)));
    }
  }
  store(MEASURES, HERE, bulkEnergy(q));
  store(MEASURES + 1, HERE, elastic);
  store(MEASURES + 2, HERE, field);
  store(MEASURES + 3, HERE, surface);
}
