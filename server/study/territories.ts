import type { StudyResult } from '../contract/result/result.js';
import type { Study, ZoneFeature } from '../contract/result/study.js';
import { countriesInWords, type Territory, townsInWords, WORLD_CREDITS } from '../contract/world.js';
import { airportCentre } from '../geo/airport-centre.js';

/** A GIS shows a property on one line. The result lists every town. */
const TOWNS_IN_A_PROPERTY = 20;

function withTerritory(feature: ZoneFeature, territory: Territory, credits: string[]): ZoneFeature {
  const properties = {
    ...feature.properties,
    countries: countriesInWords(territory),
    townCount: territory.towns.length,
    towns: townsInWords(territory.towns, TOWNS_IN_A_PROPERTY),
    credits: credits.join('; '),
  };
  return { ...feature, properties };
}

/** Adds the countries and towns of each zone. A study with no zones loads no map of the world. */
export async function withTerritories<Whole extends Study>(study: Whole): Promise<Whole> {
  const { result, zones } = study;
  if (!zones) return study;
  const { territoriesOf } = await import('../world/territory.js');
  const territories = territoriesOf(
    airportCentre(result.scenario.airport),
    zones.features.map(({ geometry, properties: { areaKm2 } }) => ({ geometry, areaKm2 })),
  );
  const territoryOf = (kind: string, transmitter: string, tier?: string): Territory | undefined =>
    territories[
      zones.features.findIndex(
        ({ properties: own }) => own.kind === kind && own.transmitter === transmitter && own.tier === tier,
      )
    ];
  const credits = [...result.credits, ...WORLD_CREDITS];
  const placed: StudyResult = {
    ...result,
    zones: result.zones.map((zone) => ({ ...zone, territory: territoryOf('exclusion', zone.transmitter) })),
    ...(result.tierRules && {
      tierRules: result.tierRules.map((rules) => ({
        ...rules,
        tiers: rules.tiers.map((own) => ({ ...own, territory: territoryOf('tier', rules.transmitter, own.tier) })),
      })),
    }),
    credits,
  };
  const features = zones.features.map((feature, i) => withTerritory(feature, territories[i], credits));
  return { ...study, result: placed, zones: { ...zones, features } };
}
