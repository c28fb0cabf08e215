import { mountPage } from '../../renderer/frame/mount-page.tsx';
import { api } from '../../renderer/api/client.ts';
import { GuestPage } from './guest-page.tsx';
import './guest.css';

void mountPage(api('guests.question', null).then((question) => <GuestPage question={question} />));
