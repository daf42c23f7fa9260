import { ChartView } from './chart.js';
import { OrdersView } from './orders.js';
import { PlantView } from './plant.js';
import { ReportsView } from './reports.js';
import { ScenariosView } from './scenarios.js';
import { TodayView } from './today.js';

export const VIEWS = [
  { name: 'today', title: 'Today', component: TodayView },
  { name: 'chart', title: 'Chart', component: ChartView },
  { name: 'orders', title: 'Orders', component: OrdersView },
  { name: 'plant', title: 'Plant', component: PlantView },
  { name: 'scenarios', title: 'Scenarios', component: ScenariosView },
  { name: 'reports', title: 'Reports', component: ReportsView },
];

/** @param {string | undefined} name */
export const viewNamed = (name) => VIEWS.find((view) => view.name === name) ?? VIEWS[0];
