import { describeProfile } from './describe-profile';

console.log(describeProfile({ name: 'Ada', theme: 'dark' }));
