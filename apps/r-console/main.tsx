import { mountStudio } from '../../renderer/frame/mount-studio.tsx';
import { App } from './app.tsx';
import './r-console.css';
import { RSession } from './r-session.ts';
import { definition, type ConsoleView } from './state.ts';

const session = new RSession();
mountStudio<object, ConsoleView>(definition, ({ studio }) => <App studio={studio} session={session} />);
void session.start();
