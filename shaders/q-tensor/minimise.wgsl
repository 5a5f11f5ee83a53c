// Nesterov's accelerated descent. SECOND_STAGE holds the last iterate, and ORDER the point looked ahead to.
fn descend() {
  let next = loadTensor(ORDER, HERE) + parameter(TIME_STEP) * MOBILITY * molecularField(ORDER);
  storeTensor(FIRST_STAGE, HERE, next + parameter(MOMENTUM) * (next - loadTensor(SECOND_STAGE, HERE)));
  storeTensor(SECOND_STAGE, HERE, next);
}

fn measureResidual() {
  let h = molecularField(ORDER);
  store(MEASURES, HERE, sqrt(contract(h, h)));
}
