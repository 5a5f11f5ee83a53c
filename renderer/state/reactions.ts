import { useApp } from './app';
import { showMicrograph } from './experiment';
import { suitLayers } from './first-view';
import { recordOnShow } from './on-show';
import { autosave, useProject } from './project';
import { useRuns } from './runs';
import { recheck, useChecked, useDraft } from './scenario';
import { takeUpEdit } from './session';
import { releaseSolver } from './solving';
import { useView } from './view';

/** Makes each store follow those that it depends on. These are all the ties between stores. Gives the undoing. */
export function startReactions(): () => void {
  const subscriptions = [
    useDraft.subscribe(({ document }) => {
      recheck();
      autosave({ document });
    }),
    useChecked.subscribe(({ good, model }, before) => {
      if (!good || good.document === before.good?.document) return;
      takeUpEdit(good);
      if (model && before.good) suitLayers(model, before.good, good);
    }),
    useRuns.subscribe(recordOnShow),
    useApp.subscribe(({ compute }, before) => {
      if (compute === before.compute) return;
      if (useChecked.getState().model) recheck();
      // A paused run then goes on from its checkpoint, on the newly chosen device.
      void releaseSolver();
    }),
    useView.subscribe((view, before) => {
      const isWork = view.fit !== before.fit || view.experiment !== before.experiment;
      autosave(isWork ? { view, viewIsWork: true } : { view });
    }),
    useView.subscribe(({ experiment: { file, brightness, linear } }, { experiment: before }) => {
      if (file !== before.file || brightness !== before.brightness || linear !== before.linear) void showMicrograph();
    }),
    useProject.subscribe(({ notes, serial }, before) => {
      if (serial !== before.serial) void showMicrograph();
      if (notes !== before.notes) autosave({ notes });
    }),
  ];
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
  };
}
