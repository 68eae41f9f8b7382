import type { ItemFilter } from '../../shared/model/filter.ts';
import { hrefOf, parseRoute } from './routes.ts';
import type { ExploreMode, Route } from './routes.ts';

class Router {
  route = $state.raw<Route>(parseRoute(location.hash));
  /** The filter last in use, which going from view to view keeps. */
  filter = $state.raw<ItemFilter>({});

  mode: ExploreMode | undefined;

  constructor() {
    this.#arrive(this.route);
    addEventListener('hashchange', () => this.#arrive(parseRoute(location.hash)));
  }

  go(route: Route): void {
    if (hrefOf(route) !== location.hash) history.pushState(null, '', hrefOf(route));
    this.#arrive(route);
  }

  /** Moves without adding a step to Back, as from one image to the next. */
  replace(route: Route): void {
    history.replaceState(null, '', hrefOf(route));
    this.#arrive(route);
  }

  #arrive(route: Route): void {
    this.route = route;
    if ('filter' in route) this.filter = route.filter;
    if (route.view === 'explore') this.mode = route.mode;
  }
}

export const router = new Router();
