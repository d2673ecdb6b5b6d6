import { MockLanguageModelV3 } from 'ai/test';

const usage = { inputTokens: { total: 0 }, outputTokens: { total: 0 } };

/** Stands in for a language model: it calls the tool `bash` with each command in turn, and then gives the answer. */
export function scriptedModel(commands, answer) {
  const remaining = [...commands];
  return new MockLanguageModelV3({
    async doGenerate() {
      const command = remaining.shift();
      const call = { toolCallId: `call-${remaining.length}`, toolName: 'bash', input: JSON.stringify({ command }) };
      const isDone = command === undefined;
      return {
        content: [isDone ? { type: 'text', text: answer } : { type: 'tool-call', ...call }],
        finishReason: { unified: isDone ? 'stop' : 'tool-calls' },
        usage,
        warnings: [],
      };
    },
  });
}
