import { fetchAll, fetchJson } from './client.js';
import { runServer } from './server.js';

interface User {
  name: string;
  joined: Date;
}

await runServer(async (origin) => {
  const me = await fetchJson<User>(new URL('/me', origin));
  console.log(`${me.name} joined in ${me.joined.getUTCFullYear()}, and has the keys ${Object.keys(me).join(', ')}`);

  const users = await fetchAll<User>(new URL('/users', origin));
  console.log(`Two pages hold ${users.map(({ name }) => name).join(' and ')}`);

  await fetchAll<User>(new URL('/old-users', origin)).catch((error: Error) => console.log(error.message));
});
