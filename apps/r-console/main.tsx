import { mountStudio } from '../../renderer/frame/mount-studio.tsx';
import { RConsole } from './r-console.tsx';
import './r-console.css';
import { RSession } from './r-session.ts';
import { definition, type ConsoleView } from './view.ts';

const session = new RSession();
mountStudio<object, ConsoleView>(definition, ({ studio }) => <RConsole studio={studio} session={session} />);
void session.start();
