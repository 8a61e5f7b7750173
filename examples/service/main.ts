import { history } from './history.ts';
import { riskService } from './service.ts';

const [file = 'tracker.json', port = '8080'] = process.argv.slice(2);
riskService(file, history).listen(Number(port), '127.0.0.1', () => console.log(`Listening on port ${port}.`));
