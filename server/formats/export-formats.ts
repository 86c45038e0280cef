export const EXPORT_FORMATS = ['kmz', 'gpkg', 'tif', 'csv', 'pdf', 'shp', 'dxf', 'links'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** Those that can be in any coordinate system. */
export const PROJECTED_FORMATS: readonly ExportFormat[] = ['gpkg', 'shp', 'dxf'];
