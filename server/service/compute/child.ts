import { offerTasks } from '../../processes/offer-tasks.js';
import { tasks } from './tasks.js';

offerTasks(tasks);
