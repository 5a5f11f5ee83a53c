import { z } from 'zod';
import { materialSchema } from '../../scenario/material';
import { described, quantity, variant } from '../../scenario/parameters';

const frank = (label: string, help: string) => quantity('pN', { label, help, above: 0 }).optional();
const flexoelectric = (label: string, help: string) => quantity('pC/m', { label, help }).prefault(0);
const { alpha1, alpha2, alpha3, alpha4, alpha5, alpha6 } = materialSchema.shape;

/** The director model's constants, each needed only where the other blocks call on it. */
export const tensorMaterialSchema = described(
  materialSchema.extend({
    k11: frank('Splay K11', 'Frank constant of splay, at the equilibrium order.'),
    k22: frank('Twist K22', 'Frank constant of twist, at the equilibrium order.'),
    k33: frank('Bend K33', 'Frank constant of bend, at the equilibrium order.'),
    k24: quantity('pN', {
      label: 'Saddle-splay K24',
      help: 'Adds −(K24/2) ∇·(n ∇·n + n×∇×n). If omitted it equals K22, which makes L3 zero.',
      advanced: true,
    }).optional(),
    alpha1: alpha1.optional(),
    alpha2: alpha2.optional(),
    alpha3: alpha3.optional(),
    alpha4: alpha4.optional(),
    alpha5: alpha5.optional(),
    alpha6: alpha6.optional(),
    density: quantity('kg/m^3', {
      label: 'Density',
      help: 'Mass per volume. If omitted, 1000 kg/m³, or 1 in reduced units.',
      above: 0,
      advanced: true,
    }).optional(),
    e11: flexoelectric('Flexoelectric e11', 'The polarisation of splay is e11 n ∇·n.'),
    e33: flexoelectric('Flexoelectric e33', 'The polarisation of bend is e33 (∇×n)×n.'),
    epsilonSolid: quantity('', {
      label: 'ε of solids',
      help: "Relative permittivity of obstacles and channel walls. The liquid crystal's mean if omitted.",
      min: 1,
      advanced: true,
    }).optional(),
  }),
  { label: 'Material', help: 'Measured constants of the liquid crystal.' },
).prefault({});

const coefficient = (label: string, help: string, range = {}) => quantity('MJ/m^3', { label, help, ...range });

export const landauSchema = described(
  z.discriminatedUnion('kind', [
    variant(
      'thermotropic',
      { label: 'Thermotropic', help: 'a (T − T*) S² − b S³ + c S⁴, with the constants of 5CB if omitted.' },
      {
        belowTransition: quantity('K', {
          label: 'Below the transition',
          help: 'The clearing temperature less the temperature.',
        }).prefault('4.41 K'),
        a: quantity('kJ/m^3/K', { label: 'a', help: 'Of the quadratic term.', above: 0 }).prefault('65 kJ/m^3/K'),
        b: coefficient('b', 'Of the cubic term.', { above: 0 }).prefault('0.53 MJ/m^3'),
        c: coefficient('c', 'Of the quartic term.', { above: 0 }).prefault('0.98 MJ/m^3'),
      },
    ),
    variant(
      'grid',
      {
        label: 'Cores as wide as the grid needs',
        help: "5CB's expansion, weakened until a defect's core is a cell across, so that the grid does not pin it.",
      },
      {},
    ),
    variant(
      'coefficients',
      { label: 'Coefficients', help: '(A/2) tr Q² − (B/3) tr Q³ + (C/4)(tr Q²)² + E (tr Q³)², for Q = S(nn − I/3).' },
      {
        a: coefficient('A', 'It rises with the temperature.'),
        b: coefficient('B', 'Positive for rod-like molecules.', { min: 0 }),
        c: coefficient('C', 'Of the quartic term.', { above: 0 }),
        e: coefficient('E', 'A large one makes the phase biaxial.', { min: 0, advanced: true }).prefault(0),
      },
    ),
    variant(
      'doi',
      { label: 'Doi', help: 'The coefficients A = A0 (1 − γ/3) and B = C = A0 γ.' },
      {
        a0: coefficient('A0', 'The scale of the energy.', { above: 0 }),
        gamma: quantity('', { label: 'γ', help: 'The nematic is stable above 2.7.', above: 0 }).prefault(3.5),
      },
    ),
  ]),
  { label: 'Bulk energy', help: 'The Landau expansion, which sets the order and the size of a defect core.' },
).prefault({ kind: 'thermotropic' });

const optionalConstant = (label: string, help: string) => quantity('pN', { label, help }).prefault(0);

export const elasticitySchema = described(
  z.discriminatedUnion('kind', [
    variant('frank', { label: 'From Frank constants', help: "L1 to L4 follow from the material's K11 to K24." }, {}),
    variant(
      'tensor',
      { label: 'Tensor constants', help: 'L1 to L4 themselves, for Q = S(nn − I/3).' },
      {
        l1: quantity('pN', { label: 'L1', help: 'Of ½ ∂k Qij ∂k Qij.', above: 0 }),
        l2: optionalConstant('L2', 'Of ½ ∂j Qij ∂k Qik.'),
        l3: optionalConstant('L3', 'Of ½ ∂k Qij ∂j Qik.'),
        l4: optionalConstant('L4', 'Of ½ Qkl ∂k Qij ∂l Qij, which parts bend from splay.'),
      },
    ),
  ]),
  { label: 'Elasticity', help: 'Where the elastic constants of Q come from.' },
).prefault({ kind: 'frank' });

const mobility = quantity('1/Pa/s', {
  label: 'Mobility Γ',
  help: "∂Q/∂t = Γ H. If omitted, 2S²/γ1 from the material's α2 and α3.",
  above: 0,
}).optional();
const activity = quantity('Pa', {
  label: 'Activity ζ',
  help: 'Adds the stress −ζQ: extensile if positive, contractile if negative.',
}).prefault(0);
const surfaceLength = quantity('nm', {
  label: 'Surface length',
  help: 'The surface viscosity of weak anchoring over the rotational viscosity of the bulk.',
  min: 0,
  advanced: true,
}).prefault(0);

export const dynamicsSchema = described(
  z.discriminatedUnion('kind', [
    variant(
      'qian-sheng',
      { label: 'Qian–Sheng flow', help: "Flow with all of the material's Leslie viscosities." },
      { activity, surfaceLength },
    ),
    variant(
      'beris-edwards',
      { label: 'Beris–Edwards flow', help: 'Flow with one viscosity, a mobility and an alignment parameter.' },
      {
        mobility,
        flowAlignment: quantity('', {
          label: 'Flow alignment ξ',
          help: "If omitted, that which gives the material's ratio of α3 to α2.",
          min: -10,
          max: 10,
        }).optional(),
        viscosity: quantity('mPa·s', {
          label: 'Viscosity',
          help: "The Newtonian shear viscosity. If omitted, half the material's α4.",
          above: 0,
        }).optional(),
        activity,
        surfaceLength,
      },
    ),
    variant(
      'relaxation',
      { label: 'Relaxation', help: 'Q descends its energy in a fluid at rest.' },
      { mobility, surfaceLength },
    ),
  ]),
  { label: 'Dynamics', help: 'The equations of motion.' },
).prefault({ kind: 'qian-sheng' });
