import { describeProfile } from './describe-profile';

const input = document.querySelector('textarea')!;
const output = document.querySelector('output')!;

function showResult(): void {
  output.textContent = describeProfile(input.value);
}

input.addEventListener('input', showResult);
showResult();
