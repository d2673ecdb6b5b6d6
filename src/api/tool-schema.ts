interface Input {
  command: string;
}

type Verdict = { readonly value: Input; readonly issues?: undefined } | { readonly issues: { message: string }[] };

/** A JSON Schema, as the models' own APIs and MCP take it. It is a Standard Schema too, as the AI SDK takes it. */
export type InputSchema = {
  type: 'object';
  properties: { command: { type: 'string'; description: string } };
  required: string[];
  additionalProperties: false;
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly types?: { readonly input: Input; readonly output: Input };
    readonly validate: (value: unknown) => Verdict;
    readonly jsonSchema: Record<'input' | 'output', () => Record<string, unknown>>;
  };
};

function plainSchema(): Omit<InputSchema, '~standard'> {
  return {
    type: 'object',
    properties: { command: { type: 'string', description: 'The script to run. It may have several lines.' } },
    required: ['command'],
    additionalProperties: false,
  };
}

/** @internal */
export function problemWith(input: unknown): string | undefined {
  const isValid = typeof (input as Partial<Input> | undefined)?.command === 'string';
  return isValid ? undefined : 'the input must be an object with the script as the string "command"';
}

function validate(value: unknown): Verdict {
  const message = problemWith(value);
  return message ? { issues: [{ message }] } : { value: { command: (value as Input).command } };
}

/** @internal */
export const INPUT_SCHEMA = Object.defineProperty(plainSchema(), '~standard', {
  // It is not enumerable, so the schema's JSON is free of it.
  value: { version: 1, vendor: 'limpet', validate, jsonSchema: { input: plainSchema, output: plainSchema } },
}) as InputSchema;
