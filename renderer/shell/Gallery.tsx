import { Fragment, type ReactElement } from 'react';
import logo from '../../assets/icons/icon.svg';
import { models } from '../../shared/models/registry';
import { valueAt } from '../../shared/scenario/document';
import { type Example, examples } from '../../shared/scenario/examples';
import { asList } from '../form/schema';
import { attempt } from '../state/notices';
import { createProject } from '../state/opening';

const thumbnails = import.meta.glob<string>('../../assets/thumbnails/*.webp', { eager: true, import: 'default' });

/** Where a new user does best to begin. */
const FIRST = ['toron-pillar', 'skyrmion-poiseuille', 'hopfion', 'twenty-skyrmions'];

const rank = ({ id }: Example): number => (FIRST.includes(id) ? FIRST.indexOf(id) : FIRST.length);

function Card({ example: { id, document } }: { readonly example: Example }): ReactElement {
  const thumbnail = thumbnails[`../../assets/thumbnails/${id}.webp`];
  const description = String(document.description ?? `${asList(valueAt(document, 'grid.cells')).join(' × ')} cells.`);
  return (
    <button
      type="button"
      className="card"
      data-example={id}
      title={description}
      onClick={() => attempt(() => createProject(document))}
    >
      <img src={thumbnail ?? logo} className={thumbnail ? undefined : 'blank'} alt="" />
      <b>{String(document.name ?? id)}</b>
      <span className="help">{description}</span>
    </button>
  );
}

export function Gallery(): ReactElement {
  return (
    <section aria-label="Examples">
      {models.map(({ id, title, summary }) => {
        const own = examples.filter(({ document }) => document.model === id).sort((a, b) => rank(a) - rank(b));
        if (own.length === 0) return null;
        return (
          <Fragment key={id}>
            <h3>{title}</h3>
            <p className="muted">{summary}</p>
            <ul className="gallery" aria-label={title}>
              {own.map((example) => (
                <li key={example.id}>
                  <Card example={example} />
                </li>
              ))}
            </ul>
          </Fragment>
        );
      })}
    </section>
  );
}
