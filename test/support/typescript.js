import ts from 'typescript';

/** Type-checks files as a strict browser project would, and returns the errors as text. */
export function typeErrors(files, overrides) {
  const settings = {
    strict: true,
    noEmit: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    types: [],
    ...overrides,
  };
  const { options, errors } = ts.convertCompilerOptionsFromJson(settings, '.');
  const diagnostics = [...errors, ...ts.getPreEmitDiagnostics(ts.createProgram(files, options))];
  return ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options));
}
