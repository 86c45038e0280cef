import { render } from 'preact';

render(<h1>glideguard</h1>, document.getElementById('app') as HTMLElement);
