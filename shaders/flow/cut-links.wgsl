// What the odd part of a link's populations holds beyond the velocity's share.
fn oddExcess(i: i32, before: array<f32, 19>, after: array<f32, 19>, u: vec3f) -> f32 {
  let back = opposite(i);
  return 0.25 * ((before[i] - before[back]) + (after[i] - after[back])) - 3.0 * weight(i) * dot(vec3f(C[i]), u);
}

// Bounce-back from a wall at the share q of a link, after Ginzburg's central linear scheme. What arrived along the link stands
// in for what the cell behind has just sent, which is the same in a steady flow and keeps the rule local.
fn meetSolids(before: array<f32, 19>, after: array<f32, 19>, leaving: array<f32, 19>, u: vec3f) -> array<f32, 19> {
  var turned = leaving;
  for (var i = 1; i < 19; i++) {
    if WALL_DISTANCE >= 0 && isCut(C[i]) {
      let q = fluidShare(C[i]);
      let back = opposite(i);
      let kappa = (1.0 - 2.0 * q) / (1.0 + 2.0 * q);
      // An eighth of the profile's curvature along the link, with which a parabola is exact for any q. The links along the
      // axes show what the force and the pressure add to it.
      var curvature = oddExcess(i, before, after, u);
      for (var a = 0; a < 3; a++) {
        curvature -= 18.0 * weight(i) * f32(C[i][a]) * oddExcess(1 + 2 * a, before, after, u);
      }
      curvature *= 2.0 / 3.0;
      let steady = after[i] + kappa * (before[i] - after[back]) + 4.0 * CURVATURE_SHARE * (2.0 * q - 1.0) * curvature;
      // Taken whole, that rule is unstable. This mean with its last result has the same steady state.
      let change = (steady + abs(kappa) * before[back]) / (1.0 + abs(kappa)) - after[i];
      turned[i] += change;
      // The rule would leak a little mass.
      turned[0] -= change;
    }
  }
  return turned;
}
