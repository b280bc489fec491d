/** @atMostOne a b
 * @atLeastOne a b c */
interface Box {
  a?: number;
  b?: number;
  c?: string;
}

/**
 * @cli displacing
 * @envPrefix T @config @completion
 * @atMostOne file url
 * @exactlyOne city coast
 * @allOrNone user password
 */
export interface Tool {
  file?: string;
  url?: string;
  city?: string;
  coast?: boolean;
  /** @requires file */
  check?: boolean;
  user?: string;
  password?: string;
  tags: string[];
  /** @count @short v */
  verbose: number;
  box?: Box;
  boxes: Box[];
}
