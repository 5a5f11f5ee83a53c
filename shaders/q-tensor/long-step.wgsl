// The part of Q in a long step.

fn tensorStage(latest: i32, earlier: i32) {
  let rate = rateOf(latest, false);
  let entries = array(rate[0].x, rate[1].y, rate[1].x, rate[2].x, rate[2].y);
  for (var c = 0; c < 5; c++) {
    store(earlier + c, HERE, nextStage(c, latest, earlier, entries[c]));
  }
}

fn stageFromOrder() {
  tensorStage(ORDER, FIRST_STAGE);
}

fn stageFromFirstStage() {
  tensorStage(FIRST_STAGE, ORDER);
}

fn storeOrderLoads() {
  storeLoads(ORDER, molecularField(ORDER));
}
