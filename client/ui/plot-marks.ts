// Named one by one, so that the rest of Plot and of D3 stays out of the bundle.
export { areaY, dot, line, plot, ruleX, ruleY, text } from '@observablehq/plot';
