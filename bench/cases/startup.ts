import { race } from '../measure.ts';
import { meander, runNode } from '../product.ts';
import { atMost, milliseconds, type Case } from '../row.ts';

export const startup: Case = async function* ({ quick }) {
  const [ours, bare] = await race([() => meander('walk normal'), () => runNode(['-e', '0'])], quick ? 3 : 21);
  yield {
    work: '`meander walk normal`',
    ours: milliseconds(ours.seconds),
    peer: `\`node -e 0\` ${milliseconds(bare.seconds)}`,
    ...atMost(ours.seconds / bare.seconds, 3, '× as long'),
  };
};
