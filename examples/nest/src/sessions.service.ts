import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';

export interface User {
  id: string;
  name: string;
  shopId: number;
}

const USERS: User[] = [
  { id: 'ada', name: 'Ada', shopId: 1 },
  { id: 'ben', name: 'Ben', shopId: 2 },
];
const PASSWORD = 'demo';

/** Stands for the sign-in that your app has already. */
@Injectable()
export class SessionsService {
  private readonly usersByToken = new Map<string, User>();

  signIn(id: unknown, password: unknown): string | undefined {
    const user = USERS.find((each) => each.id === id);
    if (!user || password !== PASSWORD) return undefined;
    const token = randomUUID();
    this.usersByToken.set(token, user);
    return token;
  }

  findUser(token = ''): User | undefined {
    return this.usersByToken.get(token);
  }
}
