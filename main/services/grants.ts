import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../shared/core/errors';
import type { ChosenFile } from '../../shared/host/calls';

export type Access = 'open' | 'save';

/** The files that the user has chosen. The window holds tickets for them, and can name no other. */
export class Grants {
  private readonly granted = new Map<string, { readonly path: string; readonly access: Access }>();

  grant(path: string, access: Access): ChosenFile {
    const known = [...this.granted].find(([, grant]) => grant.path === path && grant.access === access);
    const ticket = known?.[0] ?? randomUUID();
    this.granted.set(ticket, { path, access });
    return { ticket, path, name: basename(path), exists: existsSync(path) };
  }

  /** A file chosen for opening cannot be written. One chosen for saving may be read back. */
  pathOf(ticket: string, access: Access): string {
    const grant = this.granted.get(ticket);
    if (grant && (access === 'open' || grant.access === 'save')) return grant.path;
    throw InputError.at('', 'That file was not chosen for this. Choose it again.');
  }
}
