// The type check runs these. It fails if any of the marked lines compiles.
import type { Field } from '../../shared/core/frame';
import { checkedFields, checkedSeries, quantitiesNamed } from '../../shared/core/quantity';
import { checkedSummary } from '../../shared/core/summary';

declare const field: Field;
declare const sometimes: boolean;
declare const unchecked: Record<string, number>;
const flow = { meanVelocity: [0, 0, 0], maxSpeed: 0, midplaneSpeed: [0, 0] } as const;

quantitiesNamed('energy', { name: 'order', label: 'Length' });
checkedFields({ director: field });
checkedSeries({ energy: 0, ...(sometimes && { meanOrder: 0 }) });
checkedSummary({ energy: 0, flow: { ...flow, rate: 0 } });

// @ts-expect-error A model cannot list a quantity that the table lacks.
quantitiesNamed('enrgy');
// @ts-expect-error A misspelt field.
checkedFields({ director: field, velocty: field });
// @ts-expect-error A misspelt series that comes by a spread.
checkedSeries({ energy: 0, ...(sometimes && { meanOdrer: 0 }) });
// @ts-expect-error A field is no series.
checkedSeries({ energy: 0, director: 0 });
// @ts-expect-error Keys that are any strings.
checkedSeries(unchecked);
// @ts-expect-error A misspelt key of the summary.
checkedSummary({ energy: 0, solitns: [] });
// @ts-expect-error A misspelt key of the summary's flow.
checkedSummary({ flow: { ...flow, rat: 0 } });
