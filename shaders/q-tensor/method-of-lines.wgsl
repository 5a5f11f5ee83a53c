// Finite differences in space, and Euler's or the classical Runge–Kutta step in time. The last stage of a step also
// leaves the loads for the flow steps that follow.

fn rateOf(field: i32, loads: bool) -> mat3x3f {
  let h = molecularField(field);
  if loads {
    storeLoads(field, h);
  }
  return materialRate(loadTensor(field, HERE), h) - advection(field);
}

fn eulerStage() {
  storeTensor(FIRST_STAGE, HERE, loadTensor(ORDER, HERE) + parameter(TIME_STEP) * rateOf(ORDER, true));
}

fn adoptFirstStage() {
  storeTensor(ORDER, HERE, loadTensor(FIRST_STAGE, HERE));
}

fn rungeKuttaStage(source: i32, next: i32, reach: f32, sum: mat3x3f, share: f32) {
  let rate = rateOf(source, false);
  storeTensor(next, HERE, loadTensor(ORDER, HERE) + reach * parameter(TIME_STEP) * rate);
  storeTensor(RATE_SUM, HERE, sum + share * rate);
}

fn rungeKutta1() {
  rungeKuttaStage(ORDER, FIRST_STAGE, 0.5, mat3x3f(), 1.0);
}

fn rungeKutta2() {
  rungeKuttaStage(FIRST_STAGE, SECOND_STAGE, 0.5, loadTensor(RATE_SUM, HERE), 2.0);
}

fn rungeKutta3() {
  rungeKuttaStage(SECOND_STAGE, FIRST_STAGE, 1.0, loadTensor(RATE_SUM, HERE), 2.0);
}

fn rungeKutta4() {
  let sum = loadTensor(RATE_SUM, HERE) + rateOf(FIRST_STAGE, true);
  storeTensor(ORDER, HERE, loadTensor(ORDER, HERE) + parameter(TIME_STEP) / 6.0 * sum);
}
