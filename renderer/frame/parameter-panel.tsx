import { CircleHelp } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { IconButton } from '../kit/button.tsx';

interface ParameterPanelProps {
  /** Left out by an app that has no fields to explain either. */
  readonly presetMenu: ReactNode;
  readonly lesson: string | undefined;
  readonly hidden: boolean;
  readonly children: ReactNode;
}

/** The fields, over a strip that shows the help of the one in focus. Help in its place there moves no field. */
export function ParameterPanel({ presetMenu, lesson, hidden, children }: ParameterPanelProps): ReactElement {
  const [showsAllHelp, setShowsAllHelp] = useState(false);
  const hasHelpStrip = Boolean(presetMenu) && !showsAllHelp;
  return (
    <aside className={hasHelpStrip ? 'panel help-on-focus' : 'panel'} aria-label="Parameters" hidden={hidden}>
      <div className="panel-fields">
        {presetMenu && (
          <div className="presets">
            {presetMenu}
            <IconButton
              label="Explain every field"
              icon={CircleHelp}
              aria-pressed={showsAllHelp}
              onClick={() => setShowsAllHelp(!showsAllHelp)}
            />
            {lesson && <p className="lesson">{lesson}</p>}
          </div>
        )}
        {children}
      </div>
      {hasHelpStrip && <p className="help-strip">Select a field to read what it does.</p>}
    </aside>
  );
}
