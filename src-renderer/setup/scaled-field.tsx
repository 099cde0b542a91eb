import type { ReactElement } from 'react';
import type { NumberEntry } from '../common/form/inputs';
import { ScaledInput, type ScaledProps } from '../common/form/scaled-input';
import { type ScaledUnit, scaleForLink } from '../common/form/unit-scale';
import { useForm } from './bound-fields';

interface Props extends Omit<ScaledProps, 'value' | 'onChange' | 'scale'> {
  readonly path: string;
  /** The unit in which the value is stored. */
  readonly unit: ScaledUnit;
  /** The frequency that decides the unit of an empty field. It is the link's own unless this names another. */
  readonly frequencyPath?: string;
}

/** A frequency, a bandwidth or a rate of the draft, in the unit that suits the link. */
export function Scaled({ path, unit, frequencyPath = 'frequencyGhz', ...props }: Props): ReactElement {
  const { get, set, refusal } = useForm();
  return (
    <ScaledInput
      {...props}
      scale={scaleForLink(unit, get(frequencyPath))}
      value={get(path) as NumberEntry}
      refusal={refusal(path)}
      onChange={(value) => set({ [path]: value })}
    />
  );
}
