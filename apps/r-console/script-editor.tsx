import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { r } from '@codemirror/legacy-modes/mode/r';
import { Annotation } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { useEffect, useEffectEvent, useRef, type ReactElement } from 'react';
import { usePresentable } from '../../renderer/kit/presentation.ts';

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--muted)' },
  { tag: tags.string, color: 'var(--up)' },
  { tag: [tags.number, tags.atom], color: 'var(--down)' },
  { tag: tags.keyword, color: 'var(--accent)' },
]);

/** Marks a change that the page made, and not the user. */
const fromPage = Annotation.define<true>();

interface ScriptEditorProps {
  readonly script: string;
  onChange(script: string): void;
  /** Ctrl or Cmd with Enter. It gets the selection, where there is one. */
  onRun(selection: string | undefined): void;
}

export function ScriptEditor({ script, onChange, onRun }: ScriptEditorProps): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const changed = useEffectEvent(onChange);
  const run = useEffectEvent(({ state }: EditorView) => {
    onRun(state.sliceDoc(state.selection.main.from, state.selection.main.to) || undefined);
    return true;
  });
  const firstScript = useEffectEvent(() => script);

  useEffect(() => {
    const view = (editor.current = new EditorView({
      parent: parent.current ?? undefined,
      doc: firstScript(),
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        StreamLanguage.define(r),
        syntaxHighlighting(colours),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'R script', tabindex: '0' }),
        keymap.of([
          { key: 'Mod-Enter', run: (target) => run(target) },
          // Here these keys undo typing, and must not also undo the choice of data.
          ...historyKeymap.map((binding) => ({ ...binding, stopPropagation: true })),
          ...defaultKeymap,
        ]),
        EditorView.updateListener.of(({ transactions, state }) => {
          if (transactions.some((edit) => edit.docChanged && !edit.annotation(fromPage)))
            changed(state.doc.toString());
        }),
      ],
    }));
    return () => view.destroy();
  }, []);

  useEffect(() => {
    const view = editor.current;
    if (!view || view.state.doc.toString() === script) return;
    const changes = { from: 0, to: view.state.doc.length, insert: script };
    view.dispatch({ changes, annotations: [fromPage.of(true), isolateHistory.of('full')] });
  }, [script]);

  return <div ref={parent} className="r-editor fill" {...usePresentable('script', 'Script')} />;
}
