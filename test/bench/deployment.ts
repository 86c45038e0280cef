/** 500 illustrative links over a 40 km square about Wrocław airport, drawn 1,000 times. */
export const WROCLAW_DEPLOYMENT = {
  id: 'illustrative-links',
  area: {
    type: 'Polygon',
    coordinates: [
      [
        [16.596, 50.924],
        [17.168, 50.924],
        [17.168, 51.284],
        [16.596, 51.284],
        [16.596, 50.924],
      ],
    ],
  },
  densityPerKm2: 0.3116,
  draws: 1000,
};
