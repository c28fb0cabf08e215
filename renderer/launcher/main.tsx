import { mountPage } from '../frame/mount-page.tsx';
import { Launcher } from './launcher.tsx';

void mountPage(<Launcher />);
