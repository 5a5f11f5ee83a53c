import { ToggleGroup } from 'radix-ui';
import { type CSSProperties, type ReactElement, useState } from 'react';
import { valueOfSum } from '../form/arithmetic';
import { prettyUnit } from '../format';

interface TextInputProps {
  readonly label: string;
  readonly value: string;
  readonly onCommit: (text: string) => void;
  readonly unit?: string;
  readonly placeholder?: string;
  readonly invalid?: boolean;
  readonly lines?: number;
}

/** Hands over its text on Enter or when it loses the focus. Escape gives up the draft. */
export function TextInput({ label, value, onCommit, unit, placeholder, invalid, lines }: TextInputProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && draft !== value) onCommit(draft);
    setDraft(undefined);
  };
  const shared = { 'aria-label': label, 'aria-invalid': invalid, value: draft ?? value, placeholder, onBlur: commit };
  if (lines) return <textarea {...shared} rows={lines} onChange={(event) => setDraft(event.target.value)} />;
  return (
    <span className="input">
      <input
        {...shared}
        spellCheck={false}
        title={value === '' ? placeholder : undefined}
        data-draft={draft !== undefined}
        onChange={(event) => setDraft(event.target.value)}
        onKeyDown={(event) => {
          if (event.key === 'Enter') commit();
          if (event.key === 'Escape') setDraft(undefined);
        }}
      />
      {unit && <span className="unit">{prettyUnit(unit)}</span>}
    </span>
  );
}

interface NumberInputProps extends Pick<TextInputProps, 'label' | 'unit' | 'placeholder'> {
  readonly value: number | undefined;
  /** Gets undefined for an emptied box. Text that is no number leaves the value as it was. */
  readonly onCommit: (value: number | undefined) => void;
}

export function NumberInput({ value, onCommit, ...rest }: NumberInputProps): ReactElement {
  const commit = (text: string): void => {
    const plain = text.replace(',', '.').replace('−', '-');
    const number = valueOfSum(plain) ?? Number(plain);
    if (Number.isFinite(number)) onCommit(text.trim() === '' ? undefined : number);
  };
  return <TextInput {...rest} value={value === undefined ? '' : String(+value.toPrecision(6))} onCommit={commit} />;
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value | undefined;
  readonly options: readonly Option<Value>[];
  readonly onChange: (value: Value) => void;
}

export function Select<Value>(props: ChoiceProps<Value> & { readonly placeholder?: string }): ReactElement {
  const { label, value, options, onChange, placeholder } = props;
  const chosen = options.findIndex((option) => option.value === value);
  return (
    <select aria-label={label} value={chosen} onChange={(event) => onChange(options[+event.target.value].value)}>
      {chosen < 0 && (
        <option value={-1} disabled>
          {placeholder ?? 'Choose…'}
        </option>
      )}
      {options.map((option, index) => (
        <option key={`${option.label} ${String(option.value)}`} value={index}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

export function Segments<Value>({ label, value, options, onChange }: ChoiceProps<Value>): ReactElement {
  return (
    <ToggleGroup.Root
      type="single"
      className="segments"
      aria-label={label}
      value={String(options.findIndex((option) => option.value === value))}
      onValueChange={(index) => index !== '' && onChange(options[+index].value)}
    >
      {options.map((option, index) => (
        <ToggleGroup.Item key={option.label} value={String(index)}>
          {option.label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}

interface SwitchProps {
  readonly label: string;
  readonly on: boolean;
  readonly onChange: (on: boolean) => void;
}

export function Switch({ label, on, onChange }: SwitchProps): ReactElement {
  return (
    <input
      type="checkbox"
      role="switch"
      className="switch"
      aria-label={label}
      aria-checked={on}
      checked={on}
      onChange={(event) => onChange(event.target.checked)}
    />
  );
}

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly range: readonly [min: number, max: number, step: number];
  readonly onChange: (value: number) => void;
  /** The value as people should read it. */
  readonly shown?: string;
  readonly disabled?: boolean;
  /** The value for text typed over `shown`, or NaN. By default it is the number that the text opens with. */
  readonly read?: (text: string) => number;
  /** Values to mark along the track. */
  readonly marks?: readonly { readonly value: number; readonly label: string }[];
}

function openingNumber(typed: string): number {
  const text = typed.replace(',', '.').replace('−', '-');
  return valueOfSum(text) ?? Number.parseFloat(text);
}

export function Slider({
  label,
  value,
  range: [min, max, step],
  onChange,
  shown,
  disabled,
  marks = [],
  read = openingNumber,
}: SliderProps): ReactElement {
  const take = (text: string): void => {
    const typed = read(text);
    if (!disabled && Number.isFinite(typed))
      onChange(Math.max(min, Math.min(max, step === 1 ? Math.round(typed) : typed)));
  };
  const filled = { '--filled': `${max > min ? (100 * (value - min)) / (max - min) : 0}%` } as CSSProperties;
  return (
    <span className="cluster grow slider">
      {marks.map((mark) => (
        <span
          key={mark.label}
          className="mark"
          role="img"
          aria-label={mark.label}
          title={mark.label}
          style={{ '--share': (mark.value - min) / (max - min) } as CSSProperties}
        />
      ))}
      <input
        type="range"
        aria-label={label}
        aria-valuetext={shown}
        style={filled}
        {...{ min, max, step, value, disabled }}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      {shown !== undefined && (
        <span className="slider-value" style={{ width: `${Math.max(4, shown.length) + 2}ch` }}>
          <TextInput label={`${label}, typed`} value={shown} onCommit={take} />
        </span>
      )}
    </span>
  );
}
