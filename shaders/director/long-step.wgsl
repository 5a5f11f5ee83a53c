// The director's part in a long step. Each kernel follows an elastic stage of the field that it reads.

fn directorStage(latest: i32, earlier: i32, flows: bool) {
  let rate = motionOf(latest, flows).rate;
  var n = vec3f();
  for (var c = 0; c < 3; c++) {
    n[c] = nextStage(c, latest, earlier, rate[c]);
  }
  storeVector(earlier, normalize(n));
}

fn stageFromDirectorInFlow() {
  directorStage(DIRECTOR, PREDICTION, true);
}

fn stageFromPredictionInFlow() {
  directorStage(PREDICTION, DIRECTOR, true);
}

fn stageFromDirectorAtRest() {
  directorStage(DIRECTOR, PREDICTION, false);
}

fn stageFromPredictionAtRest() {
  directorStage(PREDICTION, DIRECTOR, false);
}

fn storeDirectorLoads() {
  let motion = motionOf(DIRECTOR, true);
  storeMatrix(STRESS, motion.stress);
  storeVector(FORCE, motion.force);
}
