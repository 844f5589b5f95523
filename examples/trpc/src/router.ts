import { initTRPC } from '@trpc/server';
import { schemaFor, type Default, type MaxLength, type MinLength } from 'guardsmith';

interface NewTask {
  title: string & MinLength<1, 'Give the task a title'> & MaxLength<80>;
  priority: ('low' | 'high') & Default<'low'>;
  budgetCents?: bigint;
}

interface Task extends Omit<NewTask, 'budgetCents'> {
  id: number;
  isFunded: boolean;
}

const { router, procedure } = initTRPC.create();
let lastId = 0;

export const taskRouter = router({
  add: procedure
    // With 'json', a client can send a bigint as a string.
    .input(schemaFor<NewTask>({ coerce: 'json' }))
    .output(schemaFor<Task>())
    // The output schema strips `budgetCents` and `ownerToken`, which `Task` does not declare.
    .mutation(({ input }) => ({
      ...input,
      id: ++lastId,
      isFunded: (input.budgetCents ?? 0n) > 0n,
      ownerToken: 'not for the client',
    })),
});
