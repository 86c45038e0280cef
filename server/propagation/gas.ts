import { OXYGEN_LINES, VAPOUR_LINES } from './gas-lines.js';

export interface Air {
  dryPressureHpa: number;
  temperatureK: number;
  vapourGPerM3: number;
}

export function vapourPressureHpa(vapourGPerM3: number, temperatureK: number): number {
  return (vapourGPerM3 * temperatureK) / 216.7;
}

function lineShape(frequencyGhz: number, lineGhz: number, widthGhz: number, correction: number): number {
  const side = (offsetGhz: number): number => (widthGhz - correction * offsetGhz) / (offsetGhz ** 2 + widthGhz ** 2);
  return (frequencyGhz / lineGhz) * (side(lineGhz - frequencyGhz) + side(lineGhz + frequencyGhz));
}

/** P.676, Annex 1, section 1: absorption by oxygen and water vapour, summed line by line. */
export function gasDbPerKm(frequencyGhz: number, { dryPressureHpa: dryHpa, temperatureK, vapourGPerM3 }: Air): number {
  const theta = 300 / temperatureK;
  const wetHpa = vapourPressureHpa(vapourGPerM3, temperatureK);
  const broadening = (dryHpa + wetHpa) * theta ** 0.8;
  let sum = 0;
  for (const [lineGhz, a1, a2, a3, a5, a6] of OXYGEN_LINES) {
    const strength = a1 * 1e-7 * dryHpa * theta ** 3 * Math.exp(a2 * (1 - theta));
    const widthGhz = Math.hypot(a3 * 1e-4 * (dryHpa * theta ** 0.8 + 1.1 * wetHpa * theta), 1.5e-3);
    sum += strength * lineShape(frequencyGhz, lineGhz, widthGhz, (a5 + a6 * theta) * 1e-4 * broadening);
  }
  for (const [lineGhz, b1, b2, b3, b4, b5, b6] of VAPOUR_LINES) {
    const strength = b1 * 0.1 * wetHpa * theta ** 3.5 * Math.exp(b2 * (1 - theta));
    const pressureGhz = b3 * 1e-4 * (dryHpa * theta ** b4 + b5 * wetHpa * theta ** b6);
    const widthGhz = 0.535 * pressureGhz + Math.sqrt(0.217 * pressureGhz ** 2 + (2.1316e-12 * lineGhz ** 2) / theta);
    sum += strength * lineShape(frequencyGhz, lineGhz, widthGhz, 0);
  }
  const debyeGhz = 5.6e-4 * broadening;
  const debye = 6.14e-5 / (debyeGhz * (1 + (frequencyGhz / debyeGhz) ** 2));
  const nitrogen = (1.4e-12 * dryHpa * theta ** 1.5) / (1 + 1.9e-5 * frequencyGhz ** 1.5);
  return 0.182 * frequencyGhz * (sum + frequencyGhz * dryHpa * theta ** 2 * (debye + nitrogen));
}
